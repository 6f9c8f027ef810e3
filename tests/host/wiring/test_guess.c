#include "try_wiring.h"

typedef struct example {
    attempt trial;
    const char *expected;
} example;

#define PARALLEL "clk vga_clk vga_de vga_hs vga_vs vga_r/7:0 vga_g/7:0 vga_b/7:0"

static const example guesses[] = {
    {{"lvds", ">pclk >de >R/5:0 >G/5:0 >B/5:0 =Pad_B"}, "pclk=pclk,de=de,r=R,g=G,b=B"},
    {{"lvds", "clk d0 d1 d2 d3"}, "clk=clk,d0=d0,d1=d1,d2=d2,d3=d3"},
    {{"lvds", "clk rst lvds_clk_n lvds_clk_p lvds_d0_n lvds_d0_p lvds_d1_n lvds_d1_p lvds_d2_n "
              "lvds_d2_p"},
     "clk=lvds_clk_p,d0=lvds_d0_p,d1=lvds_d1_p,d2=lvds_d2_p"},
    {{"lvds", "clk clock_p channel1_p channel2_p channel3_p"},
     "clk=clock_p,d0=channel1_p,d1=channel2_p,d2=channel3_p"},
    {{"lvds", "ck_n y0_n y1_n y2_n"}, "clk=~ck_n,d0=~y0_n,d1=~y1_n,d2=~y2_n"},
    {{"lvds", "RxCLKIN+ RxCLKIN- RxIN0+ RxIN0- RxIN1+ RxIN1- RxIN2+ RxIN2-"},
     "clk=RxCLKIN+,d0=RxIN0+,d1=RxIN1+,d2=RxIN2+"},
    {{"lvds", "txoutclkp txout0p txout1p txout2p"},
     "clk=txoutclkp,d0=txout0p,d1=txout1p,d2=txout2p"},
    {{"lvds", "tb.clk tb.txclk tb.txdata/3:0 tb.count/3:0"},
     "clk=txclk,d0=txdata[0],d1=txdata[1],d2=txdata[2],d3=txdata[3]"},
    {{"lvds", "lvds_c lvds_p/1:3"}, "clk=lvds_c,d0=lvds_p[1],d1=lvds_p[2],d2=lvds_p[3]"},
    {{"lvds", "clk d/0:0 d/1:1 d/2:2"}, "clk=clk,d0=d[0],d1=d[1],d2=d[2]"},
    {{"lvds", "tb.clk tb.u.lvds_clk tb.u.lvds_d/2:0 tb.u.ser.clk tb.u.ser.data/2:0 tb.u.ser.pwm"},
     "clk=lvds_clk,d0=lvds_d[0],d1=lvds_d[1],d2=lvds_d[2]"},
    {{"lvds", "tb.clk tb.u.clk tb.u.lane/2:0"}, "clk=u.clk,d0=lane[0],d1=lane[1],d2=lane[2]"},
    {{"lvds", "a.clk@1 a.lane/2:0@2 b.clk@1 b.lane/2:0@2"},
     "clk=clk,d0=lane[0],d1=lane[1],d2=lane[2]"},
    {{"lvds", "<clk >lvds_clk >lvds_d/2:0 <data/2:0 " PARALLEL},
     "clk=lvds_clk,d0=lvds_d[0],d1=lvds_d[1],d2=lvds_d[2]"},
    {{"lvds", "<pix >d[0]/6:0 >d[1]/6:0 >d[2]/6:0", .clock = "pix=70MHz"},
     "d0=d[0],d1=d[1],d2=d[2],word_clk=pix"},
    {{"lvds", "pclk clk clk_word/6:0 tx_data/20:0"},
     "clk=clk_word,d0=tx_data[6:0],d1=tx_data[13:7],d2=tx_data[20:14],word_clk=pclk"},
    {{"dual", "clk d0 d1 d2 clk_b d0_b d1_b d2_b"},
     "clk=clk,d0=d0,d1=d1,d2=d2,clk_b=clk_b,d0_b=d0_b,d1_b=d1_b,d2_b=d2_b"},
    {{"dual", "odd_clk even_clk odd_d/2:0 even_d/2:0"},
     "clk=odd_clk,d0=odd_d[0],d1=odd_d[1],d2=odd_d[2],clk_b=even_clk,d0_b=even_d[0],d1_b=even_d[1],"
     "d2_b=even_d[2]"},
    {{"dual", "tx1_ck tx2_ck tx1_d0 tx1_d1 tx1_d2 tx2_d0 tx2_d1 tx2_d2"},
     "clk=tx1_ck,d0=tx1_d0,d1=tx1_d1,d2=tx1_d2,clk_b=tx2_ck,d0_b=tx2_d0,d1_b=tx2_d1,d2_b=tx2_d2"},
    {{"lvds", "clk d/2:0 %lcd_vdd backlight_en bl_pwm audio_pwm I2C_SCL I2C_SDA sda_in"},
     "clk=clk,d0=d[0],d1=d[1],d2=d[2],vdd=lcd_vdd,bl_en=backlight_en,pwm=bl_pwm,scl=I2C_SCL,"
     "sda=I2C_SDA"},
    {{"lvds", "SDA SCL"}, "scl=SCL,sda=SDA"},
    {{"lvds", ">clk >d/2:0 >scl =sda"},
     "clk=clk,d0=d[0],d1=d[1],d2=d[2],scl=scl,sda=sda,sda_in=sda"},
    {{"lvds", ">clk >d/2:0 >scl_oe >sda_oe <sda_i"},
     "clk=clk,d0=d[0],d1=d[1],d2=d[2],scl=~scl_oe,sda=~sda_oe,sda_in=sda_i"},
    {{"lvds", PARALLEL " data/3:0"},
     "pclk=vga_clk,de=vga_de,hs=vga_hs,vs=vga_vs,r=vga_r,g=vga_g,b=vga_b"},
    {{"lvds", "clk_pix sdl_de sdl_r/7:0 sdl_g/7:0 sdl_b/7:0"},
     "pclk=clk_pix,de=sdl_de,r=sdl_r,g=sdl_g,b=sdl_b"},
    {{"lvds", "pixelClock blank rgb/15:0 hsync"},
     "pclk=pixelClock,de=~blank,hs=hsync,r=rgb[15:11],g=rgb[10:5],b=rgb[4:0]"},
    {{"edp", "clk link_clk lane0/19:0 lane1/19:0 lane0_valid aux_src aux_src_oe aux_sink hpd"},
     "link_clk=link_clk,lane0=lane0,lane1=lane1,aux=aux_src,aux_oe=aux_src_oe"},
    {{"edp", "clk lane0_data/15:0 lane0_k/1:0 lane1_data/15:0 lane1_k/1:0"},
     "link_clk=clk,lane0=lane0_data,lane1=lane1_data,k0=lane0_k,k1=lane1_k"},
    {{"edp", "txusrclk2 gt0_txdata/31:0 gt0_txcharisk/3:0"},
     "link_clk=txusrclk2,lane0=gt0_txdata,k0=gt0_txcharisk"},
    {{"edp", "clk dp_tx_p/1:0 dp_tx_n/1:0 aux_p aux_n"},
     "lane0=dp_tx_p[0],lane1=dp_tx_p[1],aux=aux_p"},
    {{"edp", "<clk_i >lane0_o/9:0 >aux_o >aux_oe_o <aux_i <hpd_i", .clock = "clk_i=270MHz"},
     "link_clk=clk_i,lane0=lane0_o,aux=aux_o,aux_oe=aux_oe_o,aux_in=aux_i,hpd=hpd_i"},
    {{"edp", "design.lane0/9:0 design.vdd panelsim.pins.link_clk panelsim.pins.lane0/9:0 "
             "panelsim.pins.hpd"},
     "link_clk=link_clk,lane0=pins.lane0"},

    {{"lvds", "clk de r/5:0@1 g/5:0@1 b/5:0@1 vdd@2 bl_en@2"},
     "pclk=clk,de=de,r=r,g=g,b=b,vdd=vdd,bl_en=bl_en"},

    /* As boards have them. */
    {{"lvds",
      "<freqgen >clkout1_p >clkout1_n >dataout1_p/4:0 >dataout1_n/4:0 >clkout2_p >clkout2_n "
      ">dataout2_p/4:0 >dataout2_n/4:0"},
     "clk=clkout1_p,d0=dataout1_p[0],d1=dataout1_p[1],d2=dataout1_p[2],d3=dataout1_p[3],"
     "clk_b=clkout2_p,d0_b=dataout2_p[0],d1_b=dataout2_p[1],d2_b=dataout2_p[2],d3_b=dataout2_p[3]"},
    {{"lvds", "RXO0_P RXO1_P RXO2_P RXOCLK_P RXE0_P RXE1_P RXE2_P RXECLK_P"},
     "clk=RXOCLK_P,d0=RXO0_P,d1=RXO1_P,d2=RXO2_P,clk_b=RXECLK_P,d0_b=RXE0_P,d1_b=RXE1_P,d2_b=RXE2_"
     "P"},
    {{"lvds", "CK1IN_p RXIN0_p RXIN1_p RXIN2_p ECK1IN_p ERXIN0_p ERXIN1_p ERXIN2_p"},
     "clk=CK1IN_p,d0=RXIN0_p,d1=RXIN1_p,d2=RXIN2_p,clk_b=ECK1IN_p,d0_b=ERXIN0_p,d1_b=ERXIN1_p,"
     "d2_b=ERXIN2_p"},
    {{"lvds", "sys_clk de rgb/11:0"}, "pclk=sys_clk,de=de,r=rgb[11:8],g=rgb[7:4],b=rgb[3:0]"},
    {{"lvds", "lvds0_clk lvds0_d/2:0 lvds1_clk lvds1_d/2:0"},
     "clk=lvds0_clk,d0=lvds0_d[0],d1=lvds0_d[1],d2=lvds0_d[2],clk_b=lvds1_clk,d0_b=lvds1_d[0],"
     "d1_b=lvds1_d[1],d2_b=lvds1_d[2]"},
    {{"lvds",
      "<XTAL_IN >LCD_CLK >LCD_HYNC >LCD_DEN >LCD_R/4:0 >LCD_G/5:0 >LCD_B/4:0 >LED_R >LED_G "
      ">LED_B",
      .clock = "XTAL_IN"},
     "pclk=LCD_CLK,de=LCD_DEN,hs=LCD_HYNC,r=LCD_R,g=LCD_G,b=LCD_B"},
    {{"lvds", "<clk >dvi_clk >dvi_de >dvi_r/3:0 >dvi_g/3:0 >dvi_b/3:0", .clock = "clk"},
     "pclk=dvi_clk,de=dvi_de,r=dvi_r,g=dvi_g,b=dvi_b"},
    {{"lvds", ">lcd_clk >lcd_de >rgb_lcd/23:0 >led0_r >led0_g >led0_b"},
     "pclk=lcd_clk,de=lcd_de,r=rgb_lcd[23:16],g=rgb_lcd[15:8],b=rgb_lcd[7:0]"},
    {{"lvds", "pclk de o_VGA_Red_0 o_VGA_Red_1 o_VGA_Grn_0 o_VGA_Grn_1 o_VGA_Blu_0 o_VGA_Blu_1"},
     "pclk=pclk,de=de,r={o_VGA_Red_1,o_VGA_Red_0},g={o_VGA_Grn_1,o_VGA_Grn_0},"
     "b={o_VGA_Blu_1,o_VGA_Blu_0}"},
    {{"lvds", "tb.bd_i/tc_0/pclk tb.bd_i/tc_0/de tb.bd_i/tc_0/rgb/11:0", "de=tc_0/de"},
     "pclk=pclk,de=tc_0/de,r=rgb[11:8],g=rgb[7:4],b=rgb[3:0]"},
    {{"lvds", "soc_main_phy_pix_clk soc_main_phy_de soc_main_phy_r/7:0 soc_main_phy_g/7:0 "
              "soc_main_phy_b/7:0 soc_count_r/7:0"},
     "pclk=soc_main_phy_pix_clk,de=soc_main_phy_de,r=soc_main_phy_r,g=soc_main_phy_g,"
     "b=soc_main_phy_b"},
    {{"edp", "<link_clk >lane0/19:0 <dp_tx_hp_detect <auxch_in >auxch_out >auxch_tri",
      .clock = "link_clk"},
     "link_clk=link_clk,lane0=lane0,aux=auxch_out,aux_oe=~auxch_tri,aux_in=auxch_in,"
     "hpd=dp_tx_hp_detect"},
    {{"edp", ">dp_tx_lane_p/1:0 >dp_tx_lane_n/1:0 =dp_tx_auxch_tx_p =dp_tx_auxch_tx_n "
             "=dp_tx_auxch_rx_p =dp_tx_auxch_rx_n <dp0_hpd_n"},
     "lane0=dp_tx_lane_p[0],lane1=dp_tx_lane_p[1],aux=dp_tx_auxch_tx_p,aux_in=dp_tx_auxch_rx_p,"
     "hpd=~dp0_hpd_n"},

    /* Given in part. */
    {{"b140xw03-v1", "clk i2c_c sda data/7:0", "scl=i2c_c"}, "scl=i2c_c,sda=sda"},
    {{"lvds", "clk i2c_c sda data/3:0", "scl=i2c_c"}, "scl=i2c_c,sda=sda"},
    {{"lvds", "clk d0 d1 d2", "d1=~d1"}, "clk=clk,d0=d0,d1=~d1,d2=d2"},
    {{"lvds", "clk d0 d1 d2 d3", "d0=d2,d1=d1,d2=d0"}, "clk=clk,d0=d2,d1=d1,d2=d0"},
    {{"lvds", "clk d0 d1 d2 pwm", "pwm=none"}, "clk=clk,d0=d0,d1=d1,d2=d2,pwm=none"},
    {{"lvds", "a.clk a.lane/2:0 b.clk b.lane/2:0", "d0=b.lane[0]"},
     "clk=b.clk,d0=b.lane[0],d1=b.lane[1],d2=b.lane[2]"},
    {{"edp", "clk txdata/31:0 txcharisk/3:0", "lane0=txdata[15:0],lane1=txdata[31:16]"},
     "link_clk=clk,lane0=txdata[15:0],lane1=txdata[31:16],k0=txcharisk[1:0],k1=txcharisk[3:2]"},
};

Test(guess, finds_the_pins_and_prints_a_map_that_needs_no_guessing)
{
    for (const example *row = guesses; row < guesses + COUNT_OF(guesses); row++) {
        cr_expect_str_eq(try_wiring(row->trial).message, row->expected, "%s\n  gave %s",
                         row->trial.signals, try_wiring(row->trial).message);
        attempt pasted = row->trial;
        pasted.map = row->expected;
        result again = try_wiring(pasted);
        cr_expect(again.wires && !*again.message, "%s\n  gave %s", pasted.map, again.message);
    }
}

static const example doubts[] = {
    {{"lvds", "tb.foo tb.bar/7:0 tb.vdd"}, "--map clk=SIGNAL,d0=SIGNAL,d1=SIGNAL,d2=SIGNAL"},
    {{"lvds", "tb.foo tb.bar/7:0"}, "The signals are bar[7:0], foo"},
    {{"lvds", "foo bar scl sda"}, "cannot tell which signals are the LVDS lanes"},
    {{"lvds", "clk data/7:0"}, "cannot tell which signals are the LVDS lanes"},
    {{"lvds", "a_very_long_name_of_a_subsystem_and_of_its_block_one "
              "a_very_long_name_of_a_subsystem_and_of_its_block_two"},
     "_its_block_one, ...name_of_a_subsystem_and_of_its_block_two"},
    {{"lvds", "a.foo b.foo"}, "The signals are a.foo, b.foo"},
    {{"lvds", "D0 D1 D2 D3"}, "pin 'clk' is not connected"},
    {{"lvds", "a.clk a.lane/2:0 b.clk b.lane/2:0"}, "could be 'a.lane' or 'b.lane'"},
    {{"lvds", "clk clock lane/2:0"}, "choose with --map clk=SIGNAL"},
    {{"lvds", "clk d0 d1 d2", "d0=d2"}, "--map d2=SIGNAL"},
    {{"lvds", "clk d0 d1 d2 clk_b d0_b d1_b d2_b", .setting = "panel.links=1"}, "two LVDS links"},
    {{"b140xw03-v1", "clk d0 d1 d2 clk_b d0_b d1_b d2_b"}, "two LVDS links"},
    {{"lvds", "clk hs vs r/3:0 g/3:0 b/3:0"}, "pin 'de' is not connected"},
    {{"edp", "clk lanes/39:0"}, "lane0=lanes[19:0],lane1=lanes[39:20]"},
    {{"edp", "clk lane0/15:0"}, "K flags on 'k0'"},
    {{"edp", "lvds_clk lvds_d/3:0"}, "cannot tell which signals are the eDP lanes"},
};

Test(guess, a_doubt_is_an_error_that_says_what_to_give)
{
    for (const example *row = doubts; row < doubts + COUNT_OF(doubts); row++) {
        result got = try_wiring(row->trial);
        cr_expect(!got.wires && strstr(got.message, row->expected), "%s\n  gave %s",
                  row->trial.signals, got.message);
    }
}

Test(guess, a_doubt_about_a_pin_that_can_be_done_without_is_a_note)
{
    result got = try_wiring((attempt){"lvds", ">clk >d/2:0 >scl >sda_o >sda_oe"});
    cr_assert_str_eq(got.message, "clk=clk,d0=d[0],d1=d[1],d2=d[2]");
    assert_contains(got.notes, "Pin 'sda' is left unconnected: it could be 'sda_o' or 'sda_oe'");
}

/* It would take minutes if each signal were compared with each. */
Test(guess, copes_with_many_signals_that_could_be_lanes)
{
    enum { MANY = 60000 };
    static wiring_signal signals[MANY] = {{"lvds_clk"}, {"lvds_d", 2, 0}};
    pool memory = {0};
    for (size_t index = 2; index < MANY; index++) {
        signals[index].name = pool_format(&memory, "dut.n%zu_out", index);
    }
    panelsim_spec *spec = panelsim_spec_load("generic-lvds", NULL);
    wiring *wires = wiring_create(&(wiring_request){0}, spec, signals, MANY, NULL);
    cr_assert(wires && wires->pins[PANELSIM_WIRE_D2].parts[0].signal == 1);
    wiring_free(wires);
    panelsim_spec_free(spec);
    pool_free(&memory);
}
